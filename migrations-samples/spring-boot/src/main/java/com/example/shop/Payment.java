package com.example.shop;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import java.math.BigDecimal;

@Entity
@Inheritance
public abstract class Payment {
  @Id
  @GeneratedValue(strategy = GenerationType.IDENTITY)
  private Long id;

  @Column(nullable = false, precision = 10, scale = 2)
  private BigDecimal amount;

  protected Payment() {}

  Payment(String amount) {
    this.amount = new BigDecimal(amount);
  }

  @Override
  public String toString() {
    return amount.toString();
  }
}
