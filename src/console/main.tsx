import { createRoot } from "react-dom/client";
import { takeKeyFromAddress } from "./client/key.js";
import { Session } from "./session/session.js";
import { Pages } from "./shell/pages.js";
import "./styles/index.css";

takeKeyFromAddress();
addEventListener("hashchange", takeKeyFromAddress);

createRoot(document.getElementById("console")!).render(
  <Session>
    <Pages />
  </Session>,
);
