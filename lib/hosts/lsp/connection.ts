import {
  type CancellationToken,
  type Connection,
  createConnection,
  ErrorCodes,
  LSPErrorCodes,
  Message,
  ResponseError,
  type ResponseMessage,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';

/** Why a message is out of turn, in each phase of the server's life. */
const OUT_OF_TURN = {
  new: { code: ErrorCodes.ServerNotInitialized, message: 'Send `initialize` first.' },
  running: { code: ErrorCodes.InvalidRequest, message: 'The server is initialized already.' },
  ended: { code: ErrorCodes.InvalidRequest, message: 'The server has been shut down.' },
};

/** A connection on standard input and output that keeps to the protocol's life cycle, which the library leaves to us. */
export function connect(): Connection {
  const writer = new StreamMessageWriter(process.stdout);
  let phase: keyof typeof OUT_OF_TURN = 'new';
  process.stdin.on('end', () => process.exit(phase === 'ended' ? 0 : 1));
  return createConnection(new StreamMessageReader(process.stdin), writer, {
    messageStrategy: {
      handleMessage(message, next) {
        if (!Message.isRequest(message) && !Message.isNotification(message)) return next(message);
        const { method } = message;
        const isInTurn = method === 'exit' || phase === (method === 'initialize' ? 'new' : 'running');
        if (isInTurn && method === 'initialize') phase = 'running';
        if (isInTurn && method === 'shutdown') phase = 'ended';
        if (isInTurn) return next(message);
        if (!Message.isRequest(message)) return undefined;
        const response: ResponseMessage = { jsonrpc: '2.0', id: message.id, error: OUT_OF_TURN[phase] };
        return writer.write(response);
      },
    },
  });
}

/** Aborts with the error that a cancelled request is answered with. */
export function signalOf(token: CancellationToken): AbortSignal {
  const controller = new AbortController();
  const abort = (): void => {
    controller.abort(new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.'));
  };
  if (token.isCancellationRequested) abort();
  token.onCancellationRequested(abort);
  return controller.signal;
}
