package dev.rom.benchmarks.library.jimmer;

import java.util.List;
import org.babyfish.jimmer.sql.Entity;
import org.babyfish.jimmer.sql.Id;
import org.babyfish.jimmer.sql.ManyToOne;
import org.babyfish.jimmer.sql.OneToMany;
import org.babyfish.jimmer.sql.OrderedProp;
import org.babyfish.jimmer.sql.Table;

/** A user's post. */
@Entity
@Table(name = "posts")
public interface PostEntity {

    @Id
    long id();

    String title();

    @ManyToOne
    UserEntity user();

    @OneToMany(mappedBy = "post", orderedProps = @OrderedProp("id"))
    List<CommentEntity> comments();
}
