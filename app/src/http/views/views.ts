import { injectable } from 'inversify';
import { refusedForm, renderPage, withUnsentValues } from 'keelson/forms/http';
import { html, type Problem, type Reply, type ReplyOptions, type Request } from '#kernel';
import { Templates } from './templates.js';

const UNSENT = { refusal: 'This has not been saved yet. Check it, and send it again.' };

/** Makes replies from the templates in `templates/`. */
@injectable()
export class Views {
  constructor(private readonly templates: Templates) {}

  /** The template sees `response.locals` and, over them, `data`. The `.twig` may be left out. */
  render(name: string, data: object = {}, options: ReplyOptions = {}): Reply {
    return html((request, response) => {
      const page = withUnsentValues({ ...response.locals, ...data }, UNSENT);
      return renderPage(request, response, page, (all) => this.templates.render(name, all));
    }, options);
  }

  /**
   * Shows a form again with the problem's status. The template gets `values`, the text that was
   * sent, and either `errors`, the messages by field, or `refusal`, a message about the whole form.
   */
  renderRefused(name: string, request: Request, problem: Problem, data: object = {}): Reply {
    // A browser does not cache a 401, and Back would lead to its own error page.
    const isBrowser = request.get('Upgrade-Insecure-Requests') !== undefined;
    const status = problem.status === 401 && isBrowser ? 422 : problem.status;
    return this.render(name, { ...refusedForm(request, problem), ...data }, { status });
  }
}
