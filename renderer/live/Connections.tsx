import { notifyFailure } from '../commands/run.ts';
import { Select } from '../controls/Select.tsx';
import { Switch } from '../controls/Switch.tsx';
import { TextField } from '../controls/TextField.tsx';
import { notify } from '../state/notices.ts';
import { usePreference } from '../state/preferences.ts';
import { KEYS_ON, PIANO_ON } from './keys.ts';
import { chooseMidiInput, FOLLOW_CLOCK, followClock, MIDI_INPUT, useMidiIn } from './midi-in.ts';
import { OSC_PORT, setOsc, useOsc } from './osc.ts';

function Keys() {
  const [keysOn, setKeysOn] = usePreference(KEYS_ON, true);
  const [pianoOn, setPianoOn] = usePreference(PIANO_ON, true);
  return (
    <>
      <span>Keys</span>
      <div>
        <Switch
          label="Computer keys are inputs"
          title="Computer keys play the piece"
          checked={keysOn}
          onChange={setKeysOn}
        />
        <span className="live-aside">Piano layout</span>
        <Switch label="Piano layout" disabled={!keysOn} checked={pianoOn} onChange={setPianoOn} />
      </div>
    </>
  );
}

function Midi() {
  const { ports, tempo } = useMidiIn();
  const [choice] = usePreference(MIDI_INPUT.key, MIDI_INPUT.all);
  const [follows] = usePreference(FOLLOW_CLOCK, false);
  const names = ports ?? [];
  const wanted = choice.startsWith(MIDI_INPUT.port) ? choice.slice(MIDI_INPUT.port.length) : undefined;
  const options = [
    { value: MIDI_INPUT.none, label: 'Off' },
    { value: MIDI_INPUT.all, label: ports?.length === 0 ? 'All ports (none found)' : 'All ports' },
    ...names.map((name) => ({ value: MIDI_INPUT.port + name, label: name })),
    ...(ports && wanted !== undefined && !names.includes(wanted)
      ? [{ value: choice, label: `${wanted} (unplugged)` }]
      : []),
  ];
  return (
    <>
      <span>MIDI</span>
      <div>
        <Select
          label="MIDI input"
          value={ports ? choice : MIDI_INPUT.none}
          options={options}
          onChange={(value) => chooseMidiInput(value).catch(notifyFailure)}
        />
      </div>
      <span>Clock</span>
      <div>
        <Switch label="Follow MIDI clock" checked={follows} onChange={followClock} />
        <span className="live-note">
          {tempo === undefined ? 'Follow MIDI clock' : `${tempo.toFixed(1)} beats a minute`}
        </span>
      </div>
    </>
  );
}

function choosePort(text: string): void {
  if (/^\d{1,5}$/.test(text.trim()) && Number(text) <= 65_535) void setOsc({ port: Number(text) });
  else notify('An OSC port is a whole number up to 65535, or 0 for any free one.', 'warning');
}

const REACH = [
  { value: 'loopback', label: 'This computer' },
  { value: 'network', label: 'Any computer' },
];

function Osc() {
  const { isOn, network, listening, malformed, dropped } = useOsc();
  const [port] = usePreference(OSC_PORT.key, OSC_PORT.usual);
  const words = [
    `UDP port ${listening}`,
    malformed > 0 && `${malformed} malformed`,
    dropped > 0 && `${dropped} dropped`,
  ];
  return (
    <>
      <span>OSC</span>
      <div>
        <Switch label="Listen for OSC" checked={isOn} onChange={(checked) => setOsc({ isOn: checked })} />
        <TextField label="OSC port" title="UDP port" className="live-port" value={String(port)} onCommit={choosePort} />
        <Select
          label="Take OSC from"
          title="OSC has no password: with Any computer, whoever is on your network can play"
          value={network ? 'network' : 'loopback'}
          options={REACH}
          onChange={(value) => setOsc({ network: value === 'network' })}
        />
      </div>
      {listening !== undefined && (
        <span className="live-note live-osc-state" data-testid="osc-state">
          {words.filter(Boolean).join(', ')}
        </span>
      )}
    </>
  );
}

export function Connections() {
  return (
    <section className="live-connections" aria-label="Devices">
      <Keys />
      <Midi />
      <Osc />
    </section>
  );
}
