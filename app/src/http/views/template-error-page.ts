import { injectable } from 'inversify';
import { ErrorPage, type Problem, type Response, type StackFrame } from '#kernel';
import { Templates } from './templates.js';

/** Renders `errors/404.twig` and its like where they exist, and `errors/error.twig` otherwise. */
@injectable()
export class TemplateErrorPage extends ErrorPage {
  constructor(private readonly templates: Templates) {
    super();
  }

  render(problem: Problem, frames: readonly StackFrame[], response: Response): string {
    const own = problem.stack ? 'errors/development.twig' : `errors/${problem.status}.twig`;
    const name = this.templates.exists(own) ? own : 'errors/error.twig';
    return this.templates.render(name, { ...response.locals, problem, frames });
  }
}
