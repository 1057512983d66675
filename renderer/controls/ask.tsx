/** Questions that a command can wait for. Electron has no `window.prompt`. */
import { type ReactNode, useState } from 'react';
import { create } from 'zustand';
import { Button } from './Button.tsx';
import { Dialog } from './Dialog.tsx';
import { TextField } from './TextField.tsx';

const useShown = create<{ dialogs: readonly { key: number; content: ReactNode }[] }>(() => ({ dialogs: [] }));
let lastKey = 0;

/** Shows a dialog until it calls `close`. */
export function showDialog<Answer = void>(
  draw: (close: (answer?: Answer) => void) => ReactNode,
): Promise<Answer | undefined> {
  return new Promise((resolve) => {
    const key = ++lastKey;
    const content = draw((answer) => {
      useShown.setState(({ dialogs }) => ({ dialogs: dialogs.filter((dialog) => dialog.key !== key) }));
      resolve(answer);
    });
    useShown.setState(({ dialogs }) => ({ dialogs: [...dialogs, { key, content }] }));
  });
}

export const ShownDialogs = () => useShown().dialogs.map(({ key, content }) => <div key={key}>{content}</div>);

interface Question {
  title: string;
  message?: ReactNode;
}

/** Gives the answer chosen, or undefined for Cancel. The last answer is the main one; if it is a `danger`, Cancel is. */
export function pick<const Answer extends string>({
  title,
  message,
  answers,
  danger,
}: Question & { answers: readonly Answer[]; danger?: string }): Promise<Answer | undefined> {
  const main = answers[answers.length - 1];
  return showDialog<Answer>((close) => {
    const button = (answer: Answer) => (
      <Button
        key={answer}
        variant={answer === danger ? 'danger' : answer === main ? 'primary' : 'plain'}
        autoFocus={answer === main && main !== danger}
        onClick={() => close(answer)}
      >
        {answer}
      </Button>
    );
    const actions = (
      <>
        {answers.slice(0, -1).map(button)}
        <Button autoFocus={main === danger} onClick={() => close()}>
          Cancel
        </Button>
        {button(main)}
      </>
    );
    return (
      <Dialog title={title} onClose={() => close()} actions={actions}>
        {message}
      </Dialog>
    );
  });
}

/** `action` is the label of the button that agrees. */
export async function confirm({
  action = 'OK',
  danger,
  ...question
}: Question & { action?: string; danger?: boolean }): Promise<boolean> {
  return (await pick({ ...question, answers: [action], danger: danger ? action : undefined })) === action;
}

interface TextQuestion extends Question {
  /** Names the field. */
  label?: string;
  value?: string;
  action?: string;
  /** Why this text will not do, if it will not. */
  check?(text: string): string | undefined;
}

function Ask({ question, close }: { question: TextQuestion; close(text?: string): void }) {
  const { title, message, label = title, action = 'OK', check } = question;
  const [text, setText] = useState(question.value ?? '');
  const fault = check?.(text);
  const actions = (
    <>
      <Button onClick={() => close()}>Cancel</Button>
      <Button variant="primary" disabled={Boolean(fault)} onClick={() => close(text)}>
        {action}
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={() => close()} actions={actions}>
      <form
        className="ask"
        onSubmit={(event) => {
          event.preventDefault();
          if (!fault) close(text);
        }}
      >
        {message && <div>{message}</div>}
        <TextField label={label} value={text} invalid={Boolean(fault)} onChange={setText} />
        {fault && <div role="alert">{fault}</div>}
      </form>
    </Dialog>
  );
}

/** Asks for one line of text. Undefined if the composer cancels. */
export const ask = (question: TextQuestion): Promise<string | undefined> =>
  showDialog<string>((close) => <Ask question={question} close={close} />);
