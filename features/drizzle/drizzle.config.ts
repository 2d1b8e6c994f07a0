// For `npm run db:generate`. The app applies the migrations itself, so this names no database.
import { defineConfig } from 'drizzle-kit';

export default defineConfig({
  dialect: 'sqlite',
  schema: './main/drizzle/schema.ts',
  out: './main/drizzle/migrations',
});
