package dev.rom.benchmarks.library.jimmer;

import org.babyfish.jimmer.sql.Entity;
import org.babyfish.jimmer.sql.Id;
import org.babyfish.jimmer.sql.ManyToOne;
import org.babyfish.jimmer.sql.Table;

/** A comment on a post. */
@Entity
@Table(name = "comments")
public interface CommentEntity {

    @Id
    long id();

    String body();

    @ManyToOne
    PostEntity post();
}
