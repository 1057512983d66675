/** The page comes from a scheme of its own: a file: address could not carry a content policy or fetch WebAssembly. */
import { protocol, session } from 'electron';
import { pageFile, textReply } from '../host/serve/page.ts';

const SCHEME = 'tacet';
export const PAGE = `${SCHEME}://editor/`;

/** Chromium asks for `midiSysex` even when the page wants plain MIDI. */
const PERMITTED = ['midi', 'midiSysex', 'clipboard-read', 'clipboard-sanitized-write'];

export const isPage = (address: string | undefined): boolean => `${address}/`.startsWith(PAGE);

/** Must be called before the app is ready. */
export function declareScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

export function servePage(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const { body, ...rest } = isPage(url) ? await pageFile(new URL(url).pathname.slice(1)) : textReply(404, '');
    return new Response(body, rest);
  });
  const { defaultSession } = session;
  defaultSession.setPermissionCheckHandler(
    (_contents, permission, origin) => PERMITTED.includes(permission) && isPage(origin),
  );
  defaultSession.setPermissionRequestHandler((_contents, permission, answer, { requestingUrl }) =>
    answer(PERMITTED.includes(permission) && isPage(requestingUrl)),
  );
}
