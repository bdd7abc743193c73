import { injectable } from 'inversify';
import { html, type Reply, type ReplyOptions } from '#kernel';
import { Templates } from './templates.js';

/** Makes replies from the templates in `templates/`. */
@injectable()
export class Views {
  constructor(private readonly templates: Templates) {}

  /** The template sees `response.locals` and, over them, `data`. The `.twig` may be left out. */
  render(name: string, data: object = {}, options: ReplyOptions = {}): Reply {
    return html(
      (_, response) => this.templates.render(name, { ...response.locals, ...data }),
      options,
    );
  }
}
