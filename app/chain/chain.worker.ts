import { serve } from "../workers/serve.ts";
import { ChainService } from "./chain-service.ts";

serve(new ChainService());
