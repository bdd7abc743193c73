/** Where an orchestrator asks for the application's health. They stay outside the base path. */
export const PROBE_PATHS = ['/health/live', '/health/ready'];
