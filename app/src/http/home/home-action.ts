import { injectable } from 'inversify';
import { Config, Describe, type Reply } from '#kernel';
import { Views } from '../views/views.js';

@injectable()
export class HomeAction {
  constructor(
    private readonly views: Views,
    private readonly config: Config,
  ) {}

  @Describe({ hidden: true })
  invoke(): Reply {
    return this.views.render('home.twig', {
      headline: 'Your application is running.',
      environment: this.config.environment,
    });
  }
}
