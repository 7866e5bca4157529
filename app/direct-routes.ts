import { heavy, light, reading, type DirectRoutes } from "@/lib/server/direct/routes";

/**
 * The routes that are answered ahead of Next: those that must be fast, and those whose cost their
 * callers control. Their work may be done in a worker, which shares only the store and the
 * database with the server, and has the whole body before it begins.
 */
export const DIRECT_ROUTES: DirectRoutes = {
  "POST /api/apps/[app]/run": light(() => import("./api/apps/[app]/run/route")),
  "POST /api/apps/[app]/run/batch": light(() => import("./api/apps/[app]/run/batch/route")),
  "POST /ruleapi/v1/eval": light(() => import("./ruleapi/v1/eval/route")),
  "POST /api/apps/[app]/lookups": light(() => import("./api/apps/[app]/lookups/route")),
  "POST /api/apps/[app]/decisions": light(() => import("./api/apps/[app]/decisions/route")),

  "GET /api/apps/[app]/rules": reading(() => import("./api/apps/[app]/rules/route")),
  "POST /api/apps/[app]/rules": reading(() => import("./api/apps/[app]/rules/route")),
  "GET /api/apps/[app]/rules/[rule]": reading(() => import("./api/apps/[app]/rules/[rule]/route")),
  "PUT /api/apps/[app]/rules/[rule]/draft": reading(
    () => import("./api/apps/[app]/rules/[rule]/draft/route"),
  ),
  "PUT /api/apps/[app]/rules/[rule]/presence": reading(
    () => import("./api/apps/[app]/rules/[rule]/presence/route"),
  ),
  "GET /api/apps/[app]/nodes": reading(() => import("./api/apps/[app]/nodes/route")),
  "GET /api/apps/[app]/nodes/[node]": reading(() => import("./api/apps/[app]/nodes/[node]/route")),
  "GET /api/apps/[app]/nodes/leaves": reading(() => import("./api/apps/[app]/nodes/leaves/route")),
  "GET /api/apps/[app]/lookups": reading(() => import("./api/apps/[app]/lookups/route")),
  "GET /api/apps/[app]/lookups/users": reading(
    () => import("./api/apps/[app]/lookups/users/route"),
  ),
  "GET /api/apps/[app]/scenes": reading(() => import("./api/apps/[app]/scenes/route")),
  "GET /api/apps/[app]/clients/faults": reading(
    () => import("./api/apps/[app]/clients/faults/route"),
  ),
  "POST /api/apps/[app]/organise/callers": reading(
    () => import("./api/apps/[app]/organise/callers/route"),
  ),
  "POST /api/apps/[app]/clean-up": reading(() => import("./api/apps/[app]/clean-up/route")),

  "POST /api/apps/[app]/rules/[rule]/try": heavy(
    () => import("./api/apps/[app]/rules/[rule]/try/route"),
  ),
  "GET /api/apps/[app]/scenes/try": heavy(() => import("./api/apps/[app]/scenes/try/route")),
  "POST /api/apps/[app]/scenes/try": heavy(() => import("./api/apps/[app]/scenes/try/route")),
  "GET /api/apps/[app]/rules/[rule]/tests": heavy(
    () => import("./api/apps/[app]/rules/[rule]/tests/route"),
  ),
  "POST /api/apps/[app]/rules/[rule]/tests": heavy(
    () => import("./api/apps/[app]/rules/[rule]/tests/route"),
  ),
  "PATCH /api/apps/[app]/rules/[rule]/tests": heavy(
    () => import("./api/apps/[app]/rules/[rule]/tests/route"),
  ),
  "GET /api/apps/[app]/decisions/[id]": heavy(
    () => import("./api/apps/[app]/decisions/[id]/route"),
  ),
  "GET /api/apps/[app]/backtests/[id]/cases/[index]": heavy(
    () => import("./api/apps/[app]/backtests/[id]/cases/[index]/route"),
  ),

  "GET /api/apps/[app]/rules/[rule]/publish": heavy(
    () => import("./api/apps/[app]/rules/[rule]/publish/route"),
  ),
  "POST /api/apps/[app]/rules/[rule]/publish": heavy(
    () => import("./api/apps/[app]/rules/[rule]/publish/route"),
  ),
  "GET /api/apps/[app]/rollback": heavy(() => import("./api/apps/[app]/rollback/route")),
  "POST /api/apps/[app]/rollback": heavy(() => import("./api/apps/[app]/rollback/route")),
  "GET /api/apps/[app]/versions/compare": heavy(
    () => import("./api/apps/[app]/versions/compare/route"),
  ),
  "POST /api/apps/[app]/reviews": heavy(() => import("./api/apps/[app]/reviews/route")),
  "GET /api/apps/[app]/reviews/[review]": heavy(
    () => import("./api/apps/[app]/reviews/[review]/route"),
  ),
  "POST /api/apps/[app]/reviews/[review]/publish": heavy(
    () => import("./api/apps/[app]/reviews/[review]/publish/route"),
  ),
  "PUT /api/apps/[app]/reviews/[review]/schedule": heavy(
    () => import("./api/apps/[app]/reviews/[review]/schedule/route"),
  ),
  "POST /api/apps/[app]/bin/restore": heavy(() => import("./api/apps/[app]/bin/restore/route")),
  "POST /api/apps/[app]/organise/delete": heavy(
    () => import("./api/apps/[app]/organise/delete/route"),
  ),
  "POST /api/apps/[app]/organise/duplicate": heavy(
    () => import("./api/apps/[app]/organise/duplicate/route"),
  ),
  "POST /api/apps/[app]/organise/move": heavy(() => import("./api/apps/[app]/organise/move/route")),
  "POST /api/apps/[app]/organise/switch": heavy(
    () => import("./api/apps/[app]/organise/switch/route"),
  ),

  "POST /api/apps/[app]/import": heavy(() => import("./api/apps/[app]/import/route")),
  "POST /api/apps/[app]/import/preview": heavy(
    () => import("./api/apps/[app]/import/preview/route"),
  ),
  "POST /api/apps/[app]/export": heavy(() => import("./api/apps/[app]/export/route")),
  "POST /api/apps/[app]/files/pull": heavy(() => import("./api/apps/[app]/files/pull/route")),
  "POST /api/apps/[app]/files/diff": heavy(() => import("./api/apps/[app]/files/diff/route")),
  "POST /api/apps/[app]/files/push": heavy(() => import("./api/apps/[app]/files/push/route")),
  "POST /api/apps/[app]/promote": heavy(() => import("./api/apps/[app]/promote/route")),
  "POST /api/apps/[app]/promote/preview": heavy(
    () => import("./api/apps/[app]/promote/preview/route"),
  ),
  "GET /api/apps/[app]/client/rules": heavy(() => import("./api/apps/[app]/client/rules/route")),
  "POST /api/apps/[app]/lookups/preview": heavy(
    () => import("./api/apps/[app]/lookups/preview/route"),
  ),
  "POST /api/imports/preview": heavy(() => import("./api/imports/preview/route")),
  "POST /api/imports/export-table": heavy(() => import("./api/imports/export-table/route")),

  "POST /ice-server/base/import": heavy(() => import("./ice-server/base/import/route")),
  "POST /ice-server/base/rollback": heavy(() => import("./ice-server/base/rollback/route")),
  "POST /ice-server/conf/release": heavy(() => import("./ice-server/conf/release/route")),
  "POST /ice-server/base/create": heavy(() => import("./ice-server/base/create/route")),
  "POST /ice-server/base/edit": heavy(() => import("./ice-server/base/edit/route")),
  "POST /ice-server/base/delete": heavy(() => import("./ice-server/base/delete/route")),
  "POST /ice-server/base/publish": heavy(() => import("./ice-server/base/publish/route")),
  "POST /ice-server/base/batch/move": heavy(() => import("./ice-server/base/batch/move/route")),
  "POST /ice-server/base/batch/delete": heavy(() => import("./ice-server/base/batch/delete/route")),
  "POST /ice-server/folder/rename": heavy(() => import("./ice-server/folder/rename/route")),
  "POST /ice-server/folder/move": heavy(() => import("./ice-server/folder/move/route")),
  "POST /ice-server/folder/delete": heavy(() => import("./ice-server/folder/delete/route")),
  "POST /ice-server/conf/edit": heavy(() => import("./ice-server/conf/edit/route")),
  "POST /ice-server/conf/detail": heavy(() => import("./ice-server/conf/detail/route")),
  "GET /ice-server/conf/detail": heavy(() => import("./ice-server/conf/detail/route")),
  "GET /ice-server/base/export": heavy(() => import("./ice-server/base/export/route")),
  "POST /ice-server/base/export": heavy(() => import("./ice-server/base/export/route")),
  "GET /ice-server/base/export/batch": heavy(() => import("./ice-server/base/export/batch/route")),
  "POST /ice-server/base/export/batch": heavy(() => import("./ice-server/base/export/batch/route")),
  "GET /ice-server/base/export/folder": heavy(
    () => import("./ice-server/base/export/folder/route"),
  ),
  "POST /ice-server/base/export/folder": heavy(
    () => import("./ice-server/base/export/folder/route"),
  ),
};
