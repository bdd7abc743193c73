import { inject, injectable, optional } from 'inversify';
import { DefaultDtoFactory, Logger, Problems, Router } from '../../../../index.js';
import { Storage } from '../../application/storage.js';
import { RecordLinks } from './record-links.js';

/** The services that every resource's pages need, so that a controller asks for one. */
@injectable()
export class PageContext {
  constructor(
    readonly router: Router,
    readonly problems: Problems,
    readonly dtos: DefaultDtoFactory,
    readonly links: RecordLinks,
    readonly logger: Logger,
    @inject(Storage) @optional() readonly storage?: Storage,
  ) {}
}
