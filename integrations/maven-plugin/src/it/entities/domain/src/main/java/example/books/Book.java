package example.books;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
public class Book {
  @Id long id;

  String fullTitle;

  @Column(nullable = false)
  String sortKey;
}
