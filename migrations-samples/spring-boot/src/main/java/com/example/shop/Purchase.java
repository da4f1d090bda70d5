package com.example.shop;

import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToOne;
import java.util.Map;
import java.util.UUID;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;

@Entity
public class Purchase {
  @Id @GeneratedValue private UUID id;

  @ManyToOne(optional = false, cascade = CascadeType.PERSIST)
  private Customer customer;

  @OneToOne(optional = false, cascade = CascadeType.PERSIST)
  private Payment payment;

  @Enumerated(EnumType.STRING)
  @Column(nullable = false)
  private Status status;

  /** The number bought of each article. */
  @JdbcTypeCode(SqlTypes.JSON)
  private Map<String, Integer> articles;

  protected Purchase() {}

  Purchase(Customer customer, Payment payment, Status status, Map<String, Integer> articles) {
    this.customer = customer;
    this.payment = payment;
    this.status = status;
    this.articles = articles;
  }

  @Override
  public String toString() {
    return customer + " bought " + articles + " for " + payment + ": " + status;
  }
}
