package dev.rom.benchmarks.library.jimmer;

import java.util.List;
import org.babyfish.jimmer.sql.Entity;
import org.babyfish.jimmer.sql.Id;
import org.babyfish.jimmer.sql.OneToMany;
import org.babyfish.jimmer.sql.OrderedProp;
import org.babyfish.jimmer.sql.Table;

/** The root of the nested read. */
@Entity
@Table(name = "users")
public interface UserEntity {

    @Id
    long id();

    String name();

    @OneToMany(mappedBy = "user", orderedProps = @OrderedProp("id"))
    List<PostEntity> posts();
}
