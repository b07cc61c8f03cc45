import type { LibraryDefinition } from '../call';

/** In order of their opcodes. */
const CALLS = [
  ['reset', 'Resets the card.'],
  ['getCruBase', "Gives the card's CRU base in R0."],
  ['tcpOpen', 'Opens a TCP connection.'],
  ['tcpReceive', 'Receives from it.'],
  ['tcpSend', 'Sends a character.'],
  ['tcpClose', 'Closes it.'],
  ['tcpReceiveText', 'Receives several characters.'],
  ['sendUp', 'Sends the ANSI code of Up.'],
  ['sendDown', 'Sends the ANSI code of Down.'],
  ['sendLeft', 'Sends the ANSI code of Left.'],
  ['sendRight', 'Sends the ANSI code of Right.'],
  ['sendPageUp', 'Sends the ANSI code of Page Up.'],
  ['sendPageDown', 'Sends the ANSI code of Page Down.'],
  ['serverBind', 'Listens on a TCP port.'],
  ['serverUnbind', 'Stops listening.'],
  ['serverAccept', 'Accepts a connection.'],
  ['readMouse', "Reads the Raspberry Pi's mouse."],
  ['tcpSendText', 'Sends a short text.'],
  ['tcpSendLongText', 'Sends a longer text.'],
  ['udpOpen', 'Opens a UDP socket.'],
  ['udpClose', 'Closes it.'],
  ['udpWrite', 'Sends a datagram.'],
  ['udpRead', 'Receives a datagram.'],
  ['tlsOpen', 'Opens a TLS connection.'],
  ['tlsClose', 'Closes it.'],
  ['tlsWrite', 'Sends over it.'],
  ['tlsRead', 'Receives from it.'],
  ['log', "Writes to the Raspberry Pi's log."],
];

/** Listed so that traces and warnings can name these calls. */
export const TIPI_LIBRARY: LibraryDefinition = {
  number: 12,
  name: 'tipi',
  summary:
    'Networking through a TIPI card. Not provided: each call leaves a warning and fails with R0 = >FFFF and EQ set. ' +
    'Arguments are not decoded.',
  calls: CALLS.map(([name, summary], opcode) => ({ opcode, name, summary, inputs: [], outputs: [] })),
};
