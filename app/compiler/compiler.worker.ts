import { serve } from "../workers/serve.ts";
import { CompilerService } from "./compiler-service.ts";

serve(new CompilerService());
