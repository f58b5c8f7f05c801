package dev.rom.tck.guide;

import dev.rom.sql.SqlRelation;

public final class Tags extends SqlRelation<Tags> {}
