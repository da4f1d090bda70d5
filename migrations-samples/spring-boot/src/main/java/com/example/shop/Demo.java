package com.example.shop;

import jakarta.persistence.EntityManager;
import java.util.Map;
import org.springframework.boot.CommandLineRunner;
import org.springframework.stereotype.Component;
import org.springframework.transaction.annotation.Transactional;

/** Saves one purchase, and prints all that the database has. */
@Component
class Demo implements CommandLineRunner {
  private final EntityManager entities;

  Demo(EntityManager entities) {
    this.entities = entities;
  }

  @Override
  @Transactional
  public void run(String... args) {
    Customer customer = new Customer("Ada", "ada@example.com");
    Payment payment = new CardPayment("12.50", "4242");
    entities.persist(new Purchase(customer, payment, Status.SHIPPED, Map.of("tea", 2)));
    entities.flush();
    entities.clear();
    entities
        .createQuery("from Purchase p order by p.payment.id", Purchase.class)
        .getResultList()
        .forEach(purchase -> System.out.println("> " + purchase));
  }
}
