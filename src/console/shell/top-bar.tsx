import type { ReactNode } from "react";
import { storeKey } from "../client/key.js";
import { useViewer } from "../session/viewer.js";

export function TopBar({ children }: { children?: ReactNode }): ReactNode {
  const { name } = useViewer();
  return (
    <header className="top-bar">
      <a href="#/" className="brand" title="All networks">
        <img src="logo.svg" alt="" width={24} height={24} />
        Blockyard
      </a>
      {children}
      <div className="account">
        <a href="graphiql/">API</a>
        <span className="clipped">{name}</span>
        <button className="plain" onClick={() => storeKey(null)}>
          Sign out
        </button>
      </div>
    </header>
  );
}
