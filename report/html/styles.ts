/** Figures are drawn about as wide as a phone and laid out in a grid, so their text never has to shrink much. */
export const STYLES = `
:root { color-scheme: light; --ink: #1c2430; --muted: #566070; --rule: #dde2e8; --wash: #f4f6f9; --accent: #0072b2; }
* { box-sizing: border-box; }
body { margin: 0; color: var(--ink); background: #fff; overflow-wrap: anywhere;
  font: 15px/1.5 -apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Noto Sans", "Liberation Sans", sans-serif; }
main { max-width: 1180px; margin: 0 auto; padding: clamp(16px, 3vw, 32px); }
header > p { margin: 0 0 6px; color: var(--muted); }
h1 { margin: 0 0 14px; max-width: 62em; font-size: clamp(20px, 2.3vw, 26px); line-height: 1.3; font-weight: 600; text-wrap: pretty; }
h2 { margin: 34px 0 12px; padding-top: 14px; border-top: 1px solid var(--rule); font-size: 19px; font-weight: 600; }
h3 { margin: 26px 0 6px; font-size: 17px; font-weight: 600; }
p { max-width: 62em; margin: 10px 0; }
code { font: 0.9em ui-monospace, Menlo, Consolas, monospace; }
.muted, figcaption span, dt { color: var(--muted); }
.badge { display: inline-block; margin-left: 6px; padding: 0 9px; border: 1px solid #b97800; border-radius: 1em;
  color: #6b4600; background: #fff5de; font-size: 13px; font-weight: 600; vertical-align: 1px; }
.note { padding: 6px 12px; border-left: 3px solid #e69f00; background: #fff9ec; }
.tiles { display: grid; grid-template-columns: repeat(auto-fit, minmax(135px, 1fr)); gap: 10px; margin: 16px 0; }
.tiles > div { padding: 10px 14px; border-radius: 6px; background: var(--wash); font-size: 13px; color: var(--muted); }
.tiles b { display: block; color: var(--ink); font-size: 23px; line-height: 1.3; font-weight: 600; }
.figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 310px), 1fr)); gap: 22px 26px; margin: 18px 0; }
figure { display: flex; flex-direction: column; gap: 6px; min-width: 0; margin: 0; break-inside: avoid; }
figure.wide { grid-column: 1 / -1; }
figcaption { font-weight: 600; }
figcaption span { display: block; font-size: 13px; line-height: 1.35; font-weight: 400; }
figure svg { display: block; width: 100%; max-width: 480px; height: auto; }
figure.wide svg { min-width: 640px; max-width: 860px; }
.pair { grid-template-columns: repeat(auto-fit, minmax(min(100%, 460px), 1fr)); }
.pair figure.wide { grid-column: auto; }
.pair figure.wide svg { min-width: 520px; }
.scroll { overflow-x: auto; }
table { margin: 8px 0; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 11px; border-bottom: 1px solid var(--rule); text-align: left; overflow-wrap: normal; }
td { white-space: nowrap; }
th { border-color: var(--muted); font-weight: 600; vertical-align: bottom; }
th:first-child, td:first-child { padding-left: 0; }
.number { text-align: right; }
dl { display: grid; grid-template-columns: fit-content(38%) minmax(0, 1fr); gap: 3px 18px; margin: 10px 0; font-size: 14px; }
dt { overflow-wrap: normal; }
dd { margin: 0; }
details { margin: 10px 0; }
details[open] { margin-bottom: 26px; }
summary { color: var(--accent); cursor: pointer; }
@media print { * { print-color-adjust: exact; } h2, h3 { break-after: avoid; } }
`;
