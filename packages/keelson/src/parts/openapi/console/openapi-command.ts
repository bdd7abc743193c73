import { injectable } from 'inversify';
import { Command, type CommandInput } from '../../../index.js';
import { OpenApiDocument } from '../http/openapi-document.js';

@injectable()
export class OpenApiCommand extends Command {
  readonly name = 'openapi';
  readonly description = 'Print the OpenAPI document';
  override readonly needsStartup = false;

  constructor(private readonly document: OpenApiDocument) {
    super();
  }

  run({ print }: CommandInput): void {
    print(JSON.stringify(this.document.build(), undefined, 2));
  }
}
