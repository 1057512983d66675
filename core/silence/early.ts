/** The early dialect: a tag, a `name = value` or a vector on each line. */
import { InputError } from '../graph/problem.ts';
import { assignment, COMMENT, isNamed, lineFinder, OpenTags, type Tag } from './tag.ts';

const TAG = /^<\s*(\/?)\s*([A-Za-z]\w*)(.*)>$/;
const SHORT = /^(note|use)$/i;
const ASSIGNMENT = /^([A-Za-z_]\w*)\s*=(.*)$/;

/** `<Note [ … ]>` and `<Use symbol = Name>` hold all that they have in the start tag. */
function tagOf(name: string, inside: string, line: number): Tag {
  const [, property, value] = ASSIGNMENT.exec(inside) ?? [];
  const tags = property ? [assignment(property, value.trim().replace(/^(["'])(.*)\1$/, '$2'), line)] : [];
  return { name, text: property ? '' : inside, tags, line };
}

/** The text without its comments and with every line where it was, and the comments that start on each line. */
function cutComments(text: string): { lines: string[]; comments: Map<number, string[]> } {
  const lineAt = lineFinder(text);
  const comments = new Map<number, string[]>();
  const rest = text.replace(/<!--([\s\S]*?)(-->|$)/g, (whole, comment: string, end: string, index: number) => {
    const line = lineAt(index);
    if (!end) throw new InputError('a comment is never closed. End it with -->.', { line });
    comments.set(line, [...(comments.get(line) ?? []), comment]);
    return whole.replace(/[^\n]+/g, '');
  });
  return { lines: rest.split('\n'), comments };
}

export function parseEarly(text: string): Tag[] {
  const top: Tag[] = [];
  const open = new OpenTags<Tag>(1);
  const { lines, comments } = cutComments(text);
  for (let line = 1; line <= lines.length; line++) {
    const content = lines[line - 1].trim();
    const parent = open.innermost;
    const siblings = parent?.tags ?? top;
    const previous = siblings.at(-1);
    const [, closing, name, rest] = TAG.exec(content) ?? [];
    for (const comment of comments.get(line) ?? []) siblings.push(assignment(COMMENT, comment, line));
    if (closing) {
      const needless = previous && SHORT.test(name) && isNamed(previous, name) && !(parent && isNamed(parent, name));
      if (!needless) open.close(name, line);
    } else if (name) {
      const tag = tagOf(name, rest.replace(/\/$/, '').trim(), line);
      siblings.push(tag);
      if (!rest.endsWith('/') && !(rest.trim() && SHORT.test(name))) open.push(tag);
    } else if (content && parent) {
      const [, property, value] = ASSIGNMENT.exec(content) ?? [];
      if (property) siblings.push(assignment(property, value, line));
      else if (content.startsWith('<'))
        throw new InputError(`${content.slice(0, 40)} is no tag. Put each tag alone on a line, between < and >.`, {
          line,
        });
      else if (previous?.assigned && previous.name !== COMMENT && !content.startsWith('['))
        previous.text = `${previous.text} ${content}`.trim();
      else parent.text += `${parent.text && '\n'}${content}`;
    }
  }
  open.finish();
  return top;
}
