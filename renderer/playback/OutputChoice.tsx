import { OctagonX } from 'lucide-react';
import { notifyFailure, runCommand } from '../commands/run.ts';
import { IconButton } from '../controls/IconButton.tsx';
import { Select } from '../controls/Select.tsx';
import { notify } from '../state/notices.ts';
import { Meter } from './Meter.tsx';
import { choosePort, findPorts, useMidi } from './midi.ts';

const PORT = 'port ';
const FIND = 'find';

async function find(): Promise<void> {
  await findPorts();
  const { ports = [] } = useMidi.getState();
  if (ports.length === 1) choosePort(ports[0]);
  else if (ports.length > 1) notify(`Found ${ports.length} MIDI ports. Choose one as the output.`);
  else
    notify('No MIDI port was found. Plug in an instrument or start a virtual port, and it will appear as an output.');
}

export function OutputChoice() {
  const { ports = [], chosen } = useMidi();
  const options = [
    { value: PORT, label: 'Csound' },
    ...ports.map((name) => ({ value: PORT + name, label: name })),
    ...(ports.length > 0 ? [] : [{ value: FIND, label: 'MIDI port…' }]),
  ];
  return (
    <>
      <div className="transport-level">
        {chosen ? (
          <IconButton
            label="Panic: all notes off"
            shortcut="Mod+."
            icon={OctagonX}
            onClick={() => runCommand('play.panic')}
          />
        ) : (
          <Meter />
        )}
      </div>
      <Select
        label="Output"
        title="Where playback goes"
        className="transport-output"
        value={PORT + (chosen?.name ?? '')}
        options={options}
        onChange={(value) => (value === FIND ? find().catch(notifyFailure) : choosePort(value.slice(PORT.length)))}
      />
    </>
  );
}
