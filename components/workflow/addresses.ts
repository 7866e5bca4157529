// A page and the route behind it share their address, but for the "/api" in front.

export function workflowsPage(app: number): string {
  return `/apps/${app}/workflows`;
}

export function workflowPage(app: number, name: string): string {
  return `${workflowsPage(app)}/${encodeURIComponent(name)}`;
}

export function processesPage(app: number, workflow?: string): string {
  return `/apps/${app}/processes${workflow ? `?${new URLSearchParams({ workflow })}` : ""}`;
}

export function processPage(app: number, id: string): string {
  return `${processesPage(app)}/${encodeURIComponent(id)}`;
}

export function startPage(app: number, workflow: string): string {
  return `${processesPage(app)}/new?${new URLSearchParams({ workflow })}`;
}

export function fileRoute(app: number, process: string, file: string): string {
  return `/api${processPage(app, process)}/files/${file}`;
}
