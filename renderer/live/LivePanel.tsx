import { Connections } from './Connections.tsx';
import { problemText, showNodeOf } from './display.ts';
import { Pad } from './Pad.tsx';
import { Piano } from './Piano.tsx';
import { Strips } from './Strips.tsx';
import { useLive } from './state.ts';
import { TakeBar } from './TakeBar.tsx';
import './live.css';

function Problems() {
  const problems = useLive((state) => state.problems);
  if (problems.length === 0) return null;
  return (
    <ul className="live-problems" aria-label="Problems of the performance">
      {problems.map((problem) => (
        <li key={`${problem.node} ${problem.message}`} data-severity={problem.severity}>
          <button type="button" onClick={() => showNodeOf(problem)}>
            {problemText(problem)}
          </button>
        </li>
      ))}
    </ul>
  );
}

export function LivePanel() {
  return (
    <div className="live">
      <TakeBar />
      <Problems />
      <div className="live-desk">
        <Strips />
        <Pad />
        <Piano />
        <Connections />
      </div>
    </div>
  );
}
