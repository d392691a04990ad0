// GraphiQL, signed in with the console's key, or with one given as /graphiql/#key=KEY or in its Headers tab.
/* global document, history, localStorage, location, URLSearchParams */
import { createGraphiQLFetcher } from "@graphiql/toolkit";
import { GraphiQL } from "graphiql";
import "graphiql/style.css";
import { createElement } from "react";
import { createRoot } from "react-dom/client";

const STORED_KEY = "blockyard.key";
const FIRST_QUERY = `# Your key goes in the Headers tab below.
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
const send = createGraphiQLFetcher({
  url,
  subscriptionUrl: url.replace(/^http/, "ws"),
  enableIncrementalDelivery: false,
});
// GraphiQL asks for the schema before its headers editor has loaded, and so without headers.
const fetcher = (request, options) => send(request, { ...options, headers: options?.headers ?? headers });

createRoot(document.getElementById("graphiql")).render(
  createElement(GraphiQL, {
    fetcher,
    defaultQuery: FIRST_QUERY,
    defaultHeaders: JSON.stringify(headers, null, 2),
    defaultEditorToolsVisibility: "headers",
  }),
);
