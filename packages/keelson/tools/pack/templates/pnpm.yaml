# Only pnpm reads this. It refuses to install until each install script is decided, and none is needed.
packages: []
allowBuilds:
  '@parcel/watcher': false
  '@photostructure/sqlite': false
  '@scarf/scarf': false
