import type { Failure } from '../../failure.js';
import { markOf } from '../../text/decoder.js';
import { converted, type Encoding } from '../../text/encodings.js';
import type { InputFile } from '../input/backlog.js';
import type { EditSink } from '../ports.js';
import { Output, type OutputContext } from './output.js';

/** The new content of a file that is edited in place, in the file's own encoding. */
export class FileEdit {
  readonly output: Output;

  constructor(
    context: OutputContext,
    private readonly file: InputFile,
    readonly sink: EditSink,
    encoding: Encoding,
  ) {
    const { outputEncoding } = context.rules;
    const onFailure = (failure: Failure): void => {
      file.failure ??= failure.at({
        file: file.input.name,
        inputLine: Math.max(1, context.cursor.inputLine),
      });
    };
    const target = outputEncoding ? converted(encoding, outputEncoding) : encoding;
    this.output = new Output(sink, context, { encoding: { codec: target.codec, marked: false }, onFailure });
    if (target.marked) sink.write(markOf(target));
  }

  /** `wasLeftUnread`: the script left the file before its first line. Unless it wrote something, the file stays. */
  finish(wasLeftUnread: boolean): void {
    const { output, file, sink } = this;
    output.flush();
    if (file.failure || (wasLeftUnread && output.isEmpty)) sink.abandon();
    else sink.close();
    if (file.failure) file.input.fail?.(file.failure);
  }
}
