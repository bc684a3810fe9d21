/** The page's script. */
import { render } from "preact";
import { App } from "./app.js";

const root = document.getElementById("app") as HTMLElement;
root.replaceChildren();
render(<App />, root);
