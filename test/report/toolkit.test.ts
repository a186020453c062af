import { parse } from "csv-parse/sync";
import { parseHTML } from "linkedom";
import { describe, expect, it } from "vitest";
import { csvText } from "../../report/csv.js";
import { loadCharts } from "../../report/figures/charts.js";
import { figure } from "../../report/figures/figure.js";
import { html } from "../../report/html/html.js";
import { dataTable, factList, page } from "../../report/html/page.js";

const MARKUP = `</title></text><script>alert("&amp;")</script>' onload='x`;

describe("html", () => {
  it("escapes text and attributes, and nests without escaping twice", () => {
    const { markup } = html`<p title="${'"&'}">${[html`<b>${"<"}</b>`, false, undefined, 0]}</p>`;
    expect(markup).toBe('<p title="&quot;&amp;"><b>&lt;</b>0</p>');
  });

  it("shows the marks that would reorder the text around a label", () => {
    expect(html`${"a\u202eb"}`.markup).toBe("a\\u202eb");
  });

  it("keeps markup as text everywhere on a page, charts included", async () => {
    const { Plot, draw } = await loadCharts();
    const chart = draw({
      marks: [Plot.dot([MARKUP], { x: (text) => text, title: (text) => text, ariaLabel: (text) => text })],
    });
    const drawn = figure({ name: MARKUP, title: MARKUP, chart, data: [[], []] });
    const body = [drawn, dataTable([MARKUP], [[MARKUP]]), factList([[MARKUP, MARKUP]])];
    const text = page({ title: MARKUP, headline: MARKUP, badges: [MARKUP], body });
    expect(text).not.toContain("<script");
    const { document } = parseHTML(text);
    expect(document.querySelector("[onload]")).toBeNull();
    for (const place of ["h1", ".badge", "th", "td", "dt", "dd", "svg text"]) {
      expect(document.querySelector(place)!.textContent, place).toBe(MARKUP);
    }
    expect(document.querySelector("meta[http-equiv]")!.getAttribute("content")).toContain(
      "default-src 'none'",
    );
  });
});

describe("csvText", () => {
  const cells = (row: any[]) => parse(csvText(row.map(String), [row]))[1];

  it.each(["=1+1", "+1+1", "-1+1", "@SUM(A1)", "\t=1", "\r=1", "  =1", "＝1"])("defuses %j", (text) => {
    expect(cells([text])).toEqual([`'${text}`]);
  });

  it("leaves numbers and ordinary text as they are", () => {
    const row = [-0.25, "-3", 'a,"b"\nc', "<script>", true, false];
    expect(cells([...row, undefined])).toEqual([...row.map(String), ""]);
  });

  it("quotes a cell that a semicolon would split", () => {
    expect(csvText(["label"], [["a;=1+1"]])).toBe('label\n"a;=1+1"\n');
  });
});
