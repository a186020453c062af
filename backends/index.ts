export { exactBackend } from "./exact/backend.js";
