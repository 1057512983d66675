import type { Sample } from '../../core/bridge/file.ts';
import { categoryColour } from '../colours.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { fileNameOf, folderOf } from '../files/paths.ts';
import { useRendered } from '../state/rendered.ts';

const MOST_TYPES = 6;

interface Props {
  samples: Sample[];
  recent: string[];
  /** Which list has the focus at first. */
  start: 'samples' | 'recent';
  close(path?: string): void;
}

function Types({ types }: { types: string[] }) {
  const declarations = useRendered((state) => state.declarations);
  const shown = types.filter((type) => !declarations.get(type)?.remark);
  return (
    <span className="sample-types">
      {shown.slice(0, MOST_TYPES).map((type) => (
        <span key={type} style={{ color: categoryColour(declarations.get(type)?.category ?? 'other') }}>
          {type}
        </span>
      ))}
      {shown.length > MOST_TYPES && <span>+{shown.length - MOST_TYPES}</span>}
    </span>
  );
}

export function Gallery({ samples, recent, start, close }: Props) {
  const focusFirst = (list: Props['start'], index: number) =>
    start === list && index === 0 ? (button: HTMLButtonElement | null) => button?.focus() : undefined;
  return (
    <Dialog title="Samples and recent files" className="gallery" width={1080} onClose={() => close()}>
      <section className="gallery-recent" aria-label="Recent files" hidden={start === 'samples' && recent.length === 0}>
        <h3>Recent</h3>
        {recent.map((path, index) => (
          <button type="button" key={path} title={path} ref={focusFirst('recent', index)} onClick={() => close(path)}>
            <strong>{fileNameOf(path)}</strong>
            <small>{folderOf(path)}</small>
          </button>
        ))}
        {recent.length === 0 && <small>Pieces that you open or save appear here.</small>}
      </section>
      <section className="gallery-samples" aria-label="Samples">
        <h3>Samples</h3>
        {samples.map(({ path, title, description, types }, index) => (
          <button type="button" key={path} ref={focusFirst('samples', index)} onClick={() => close(path)}>
            <strong>{title}</strong>
            <span className="sample-description">{description}</span>
            <Types types={types} />
          </button>
        ))}
      </section>
    </Dialog>
  );
}
