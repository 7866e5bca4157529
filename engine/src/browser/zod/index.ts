/**
 * Takes zod's place in a browser's bundle, where zod would be most of what the engine may weigh.
 * It has only what the built-in leaves' schemas use, and words its issues as zod does.
 */
import * as z from "./kinds";

export { z };
