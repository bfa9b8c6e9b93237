import * as z from "zod";

// The content security policy forbids eval, which zod would otherwise try as it builds the first schema.
z.config({ jitless: true });
