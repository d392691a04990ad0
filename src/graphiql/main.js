// GraphiQL, signed in with the console's key, or with one given as /graphiql/#key=KEY or in its Headers tab.
/* global document, history, localStorage, location, URLSearchParams */
import { createGraphiQLFetcher } from "@graphiql/toolkit";
import { GraphiQL } from "graphiql";
import "graphiql/style.css";
import { createElement } from "react";
import { createRoot } from "react-dom/client";

const STORED_KEY = "blockyard.key";
const FIRST_QUERY = `# Every request needs a key. Put yours in the Headers tab below, if it is not there.
query Networks {
  viewer {
    name
  }
  networks {
    nodes {
      id
      name
    }
  }
}
`;

const linkedKey = new URLSearchParams(location.hash.slice(1)).get("key");
if (linkedKey) {
  localStorage.setItem(STORED_KEY, linkedKey);
  history.replaceState(null, "", location.pathname);
}
const headers = { Authorization: `Bearer ${localStorage.getItem(STORED_KEY) ?? "YOUR_KEY"}` };

const url = new URL("../graphql", location.href).href;
const fetcher = createGraphiQLFetcher({
  url,
  subscriptionUrl: url.replace(/^http/, "ws"),
  enableIncrementalDelivery: false,
});

createRoot(document.getElementById("graphiql")).render(
  createElement(GraphiQL, {
    fetcher,
    defaultQuery: FIRST_QUERY,
    defaultHeaders: JSON.stringify(headers, null, 2),
    defaultEditorToolsVisibility: "headers",
  }),
);
