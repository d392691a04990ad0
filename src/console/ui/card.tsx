import { useId, type ReactNode } from "react";

interface CardProps {
  title: string;
  note?: ReactNode;
  tools?: ReactNode;
  children?: ReactNode;
}

export function Card({ title, note, tools, children }: CardProps): ReactNode {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <header className="card-head">
        <h2 id={id}>{title}</h2>
        {note && <span className="muted">{note}</span>}
        {tools && <div className="row tools">{tools}</div>}
      </header>
      {children}
    </section>
  );
}
