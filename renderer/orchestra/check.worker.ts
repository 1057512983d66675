import type { OrchestraText } from '../../core/csound/orchestra.ts';
import { tryOrchestra } from '../../core/csound/trial.ts';

self.onmessage = ({ data }: MessageEvent<{ module: WebAssembly.Module; text: OrchestraText }>) => {
  postMessage('started');
  postMessage(tryOrchestra(data.module, data.text));
};
