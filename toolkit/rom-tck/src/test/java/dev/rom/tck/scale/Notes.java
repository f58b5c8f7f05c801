package dev.rom.tck.scale;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.core.Container;
import dev.rom.core.Rom;
import dev.rom.sql.SqlGateway;
import dev.rom.sql.SqlRelation;
import dev.rom.tck.server.Database;
import java.util.List;
import javax.sql.DataSource;

/** A table whose rows tell which server, schema or tenant answered. */
public final class Notes extends SqlRelation<Notes> {
    static final String TABLE = "create table notes (id bigint primary key, body varchar(40), parent_id bigint)";

    public final Attribute<Long> id = attribute("id", Long.class);
    public final Attribute<String> body = attribute("body", String.class);
    public final Association<Notes> replies = hasMany("replies", Notes.class, a -> a.foreignKey("parent_id"));

    List<String> bodies() {
        return order(id).pluck(body);
    }

    String source() {
        return byPk(1).pluck(body).get(0);
    }

    static Container on(DataSource dataSource) {
        return Rom.container(
                config -> config.gateway("default", SqlGateway.of(dataSource)).register(Notes.class));
    }

    /** Makes the table, with a note and a reply that both bear a name. */
    static Database named(Database database, String name) {
        database.execute(TABLE, "insert into notes values (1, '" + name + "', null), (2, '" + name + "', 1)");
        return database;
    }
}
