import { serve } from '#kernel';

await serve();
