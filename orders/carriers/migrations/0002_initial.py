import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):

    initial = True

    dependencies = [
        ('carriers', '0001_initial'),
        ('customers', '0001_initial'),
        ('workflow', '0001_initial'),
    ]

    operations = [
        migrations.AddField(
            model_name='carrierrequest',
            name='order',
            field=models.OneToOneField(blank=True, null=True, on_delete=django.db.models.deletion.PROTECT, related_name='carrier_request', to='workflow.order'),
        ),
        migrations.AddField(
            model_name='notice',
            name='request',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='notices', to='carriers.carrierrequest'),
        ),
        migrations.AddField(
            model_name='piureport',
            name='account',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='piu_reports', to='customers.account'),
        ),
        migrations.AddField(
            model_name='portpasscode',
            name='account',
            field=models.OneToOneField(on_delete=django.db.models.deletion.PROTECT, related_name='port_passcode', to='customers.account'),
        ),
        migrations.AddField(
            model_name='reason',
            name='carrier',
            field=models.ForeignKey(blank=True, help_text='The one trading partner that it is for. Empty for all.', null=True, on_delete=django.db.models.deletion.PROTECT, related_name='+', to='customers.account'),
        ),
        migrations.AddField(
            model_name='requestednumber',
            name='request',
            field=models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name='numbers', to='carriers.carrierrequest'),
        ),
        migrations.AddField(
            model_name='version',
            name='request',
            field=models.ForeignKey(on_delete=django.db.models.deletion.PROTECT, related_name='versions', to='carriers.carrierrequest'),
        ),
        migrations.AddConstraint(
            model_name='carrierrequest',
            constraint=models.UniqueConstraint(condition=models.Q(('is_pon_reused', False)), fields=('account', 'pon'), name='one_request_per_pon'),
        ),
        migrations.AddConstraint(
            model_name='piureport',
            constraint=models.CheckConstraint(condition=models.Q(('percent__lte', 100)), name='piu_is_a_percentage', violation_error_message='The PIU must be from 0 to 100.'),
        ),
        migrations.AddConstraint(
            model_name='version',
            constraint=models.UniqueConstraint(fields=('request', 'number'), name='version_once'),
        ),
    ]
