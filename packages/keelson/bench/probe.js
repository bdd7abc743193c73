// Loaded into each server with --import. It answers the benchmark's questions about the process.

process.on('message', (question) => {
  if (question === 'collect') globalThis.gc?.();
  const { user, system } = process.cpuUsage();
  const { rss, heapUsed } = process.memoryUsage();
  process.send?.({
    cpuSeconds: (user + system) / 1e6,
    rss,
    peakRss: process.resourceUsage().maxRSS * 1024,
    heapUsed,
    resources: process.getActiveResourcesInfo().length,
  });
});
// A server must not outlive the run that started it.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
