import type { ReactNode } from "react";

interface FormProps {
  /** The values include the name and value of the button that was pressed. */
  onSubmit(values: FormData): void;
  children: ReactNode;
}

/** Unlike a form with an action, it keeps what was typed, so that a refusal loses nothing. */
export function Form({ onSubmit, children }: FormProps): ReactNode {
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit(new FormData(event.currentTarget, event.nativeEvent.submitter));
      }}
    >
      {children}
    </form>
  );
}

/** Null for a blank or absent field. */
export function textOf(values: FormData, name: string): string | null {
  const value = values.get(name);
  return (typeof value === "string" && value.trim()) || null;
}

export function numberOf(values: FormData, name: string): number | null {
  const text = textOf(values, name);
  return text === null ? null : Number(text);
}
