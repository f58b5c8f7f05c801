package dev.rom.tck.sql;

import dev.rom.core.Association;
import dev.rom.core.Attribute;
import dev.rom.sql.SqlRelation;
import java.util.List;

/** The table that most tests of queries and writes use. */
final class Items extends SqlRelation<Items> {
    final Attribute<Long> id = attribute("id", Long.class);
    final Attribute<String> code = attribute("code", String.class);
    final Attribute<String> name = attribute("name", String.class);
    final Attribute<Integer> a = attribute("a", Integer.class);
    final Attribute<Integer> b = attribute("b", Integer.class);
    final Attribute<Long> parentId = attribute("parent_id", Long.class);
    final Association<Items> children = hasMany("children", Items.class, options -> options.foreignKey("parent_id"));

    static Items empty(Sandbox box) {
        return box.run(
                        "create table $t (id $id, code varchar(20) unique, name varchar(40) default 'new', a int, b int, parent_id bigint)")
                .open(Items.class);
    }

    /** Five rows. The first is the parent of the next two, and the second of the fourth. */
    static Items filled(Sandbox box) {
        Items items = empty(box);
        box.run("""
                insert into $t (code, name, a, b, parent_id) values ('c1', 'Ann', 7, 2, null), ('c2', 'ann', 1, 2, 1),
                ('c3', 'B[o]*b?', null, 3, 1), ('c4', '50%', 4, 3, 2), ('c5', 'a_b', 4, null, null)""");
        return items;
    }

    List<Long> ids() {
        return order(id).pluck(id);
    }
}
