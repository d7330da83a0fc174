import { serve } from "../../workers/serve.ts";
import { TypeScriptService } from "./typescript-service.ts";

serve(new TypeScriptService());
