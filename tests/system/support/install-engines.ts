// Once for all the tests that run side by side, which would otherwise each install them.
import { engineTool } from "../../peers/install.ts";

export default () => void engineTool("jco");
