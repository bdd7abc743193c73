import type { Container } from 'inversify';
import { ErrorPage } from '#kernel';
import { TemplateErrorPage } from '../src/http/views/template-error-page.js';

export function bindViews(container: Container): void {
  container.rebind(ErrorPage).to(TemplateErrorPage);
}
