import type { ReactNode } from "react";
import { storeKey } from "../client/key.js";
import { Field } from "../ui/field.js";
import { Form, textOf } from "../ui/form.js";
import { Notice } from "../ui/notice.js";

/** Anything else could not be sent in a header. */
export const isKeyShaped = (key: string): boolean => /^[!-~]+$/.test(key);

export function SignIn({ refusal }: { refusal: string | null }): ReactNode {
  return (
    <main className="sign-in card">
      <title>Sign in · Blockyard</title>
      <img src="logo.svg" alt="" width={40} height={40} />
      <h1>Sign in to Blockyard</h1>
      <Form onSubmit={(values) => storeKey(textOf(values, "key"))}>
        <Field label="API key or token" name="key" type="password" autoComplete="off" required autoFocus />
        {refusal && <Notice tone="bad">{refusal}</Notice>}
        <button className="primary">Sign in</button>
      </Form>
      <p className="muted">
        The server's first start prints a link that signs in. For another key, ask an admin or run{" "}
        <code>blockyard key create --role planner</code>
      </p>
    </main>
  );
}
