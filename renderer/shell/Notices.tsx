import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import { useEffect, useState } from 'react';
import { Button } from '../controls/Button.tsx';
import { IconButton } from '../controls/IconButton.tsx';
import { dismiss, type Notice, useNotices } from '../state/notices.ts';

const MOST_SHOWN = 4;
const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

/** Long enough to read. An error stays until it is closed, and so does a warning that offers something to do. */
function lifeOf({ tone, text, action }: Notice): number | undefined {
  if (tone === 'error' || (tone === 'warning' && action)) return undefined;
  return (tone === 'info' && !action ? 3000 : 8000) + 40 * text.length;
}

function NoticeCard({ notice }: { notice: Notice }) {
  const { id, tone, text, action } = notice;
  const [pointedAt, setPointedAt] = useState(false);
  const life = pointedAt ? undefined : lifeOf(notice);
  useEffect(() => {
    if (life === undefined) return;
    const timer = setTimeout(dismiss, life, id);
    return () => clearTimeout(timer);
  }, [id, life]);
  const Icon = ICONS[tone];
  return (
    <div
      className="notice"
      role={tone === 'error' ? 'alert' : 'status'}
      onPointerEnter={() => setPointedAt(true)}
      onPointerLeave={() => setPointedAt(false)}
    >
      <Icon className={`tone-${tone}`} size={15} aria-hidden />
      <span>{text}</span>
      {action && (
        <Button
          onClick={() => {
            dismiss(id);
            action.run();
          }}
        >
          {action.label}
        </Button>
      )}
      <IconButton label="Dismiss" icon={X} onClick={() => dismiss(id)} />
    </div>
  );
}

export function Notices() {
  const notices = useNotices((state) => state.notices);
  return (
    <section className="notices" aria-label="Notices" aria-live="polite">
      {notices.slice(-MOST_SHOWN).map((notice) => (
        <NoticeCard key={notice.id} notice={notice} />
      ))}
    </section>
  );
}
