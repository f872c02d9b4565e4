import common.clock
import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('invoices', '0001_initial'),
    ]

    operations = [
        migrations.CreateModel(
            name='PrintBatch',
            fields=[
                ('id', models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name='ID')),
                ('bill_date', models.DateField(db_index=True)),
                ('created_at', models.DateTimeField(default=common.clock.now)),
                ('bills', models.PositiveIntegerField(default=0)),
                ('pages', models.PositiveIntegerField(default=0)),
                ('path', models.CharField(blank=True, max_length=200)),
            ],
            options={
                'verbose_name_plural': 'print batches',
                'ordering': ['id'],
            },
        ),
        migrations.CreateModel(
            name='Document',
            fields=[
                ('invoice', models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, primary_key=True, related_name='document', serialize=False, to='invoices.invoice')),
                ('path', models.CharField(blank=True, max_length=200)),
                ('path_without_calls', models.CharField(blank=True, max_length=200)),
                ('channel', models.CharField(blank=True, choices=[('email', 'Email'), ('paper', 'Paper')], max_length=5)),
                ('error', models.TextField(blank=True, help_text='Why it could not be made or sent.')),
                ('batch', models.ForeignKey(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='documents', to='documents.printbatch')),
            ],
        ),
    ]
