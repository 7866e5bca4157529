import { freshInstallation } from "@/lib/testing/installation";
import { describe } from "vitest";
import { logBehaviour } from "./testing/log-behaviour";

describe("the decision log on SQLite", () => logBehaviour(freshInstallation()));
