import "./no-eval.ts";
import { render } from "preact";
import { App } from "./app.tsx";
import { followSystemTheme } from "./theme.ts";

followSystemTheme();
const root = document.getElementById("app")!;
root.replaceChildren();
render(<App />, root);
