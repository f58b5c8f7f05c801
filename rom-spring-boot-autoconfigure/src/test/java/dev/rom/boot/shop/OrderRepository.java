package dev.rom.boot.shop;

import dev.rom.core.RomRepository;
import java.util.List;
import java.util.Map;
import org.springframework.transaction.annotation.Transactional;

public class OrderRepository extends RomRepository<Orders, OrderRepository.Sale> {
    public record Sale(long id, int total) {}

    public record Customer(String name, List<Sale> orders) {}

    public OrderRepository(Orders orders) {
        super(orders, Sale.class);
    }

    @Transactional
    public void createThenFail(long id) {
        create(Map.of("id", id, "total", 1));
        throw new IllegalStateException("on purpose");
    }
}
